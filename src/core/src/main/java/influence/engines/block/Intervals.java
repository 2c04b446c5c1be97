package influence.engines.block;

/** A vector whose true entries lie within a radius of its centres. */
record Intervals(double[] centres, double[] radii) {

    static Intervals zeros(int length) {
        return new Intervals(new double[length], new double[length]);
    }

    Intervals copy() {
        return new Intervals(centres.clone(), radii.clone());
    }

    double low(int i) {
        return centres[i] - radii[i];
    }

    double high(int i) {
        return centres[i] + radii[i];
    }

    void set(int i, double centre, double radius) {
        centres[i] = centre;
        radii[i] = radius;
    }

    /** Takes off {@code vector} times one entry of {@code factors}. */
    void subtract(Intervals vector, Intervals factors, int entry) {
        for (int i = 0; i < centres.length; i++) {
            subtract(i, vector, factors.centres[entry], factors.radii[entry]);
        }
    }

    /** Takes off the product of two vectors, entry by entry. */
    void subtract(Intervals one, Intervals other) {
        for (int i = 0; i < centres.length; i++) {
            subtract(i, one, other.centres[i], other.radii[i]);
        }
    }

    private void subtract(int i, Intervals vector, double factor, double radius) {
        centres[i] -= vector.centres[i] * factor;
        radii[i] += Math.abs(vector.centres[i]) * radius + vector.radii[i] * (Math.abs(factor) + radius);
    }

    /** Over a number that is above its radius. */
    Intervals over(double divisor, double radius) {
        Intervals quotient = zeros(centres.length);
        for (int i = 0; i < centres.length; i++) {
            double centre = centres[i] / divisor;
            quotient.set(i, centre, (radii[i] + Math.abs(centre) * radius) / (divisor - radius));
        }
        return quotient;
    }
}
