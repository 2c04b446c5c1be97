package influence.facade;

import influence.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * How far opinions move. Both numbers are null where the objective has no such reading.
 *
 * @param people in people's worth of opinion
 * @param value with each person counted at their preference
 */
public record Effect(@Nullable Double people, @Nullable Double value) {

    static Effect of(Model model, double decrease) {
        return inPeople(model, model.peopleMoved(decrease));
    }

    static Effect inPeople(Model model, @Nullable Double people) {
        return new Effect(people, model.valueMoved(people));
    }
}
