package influence.engines.scoring;

/** A number, and the most by which it is off. */
public record Interval(double value, double radius) {

    public double low() {
        return value - radius;
    }
}
