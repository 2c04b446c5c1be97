package influence.report;

import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import influence.facade.Effect;
import influence.facade.Picks;
import influence.plan.Request;
import influence.runtime.InfluenceException;
import influence.runtime.NotEnoughMemory;
import influence.selection.Heuristic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A list that a method chose, and what it adds to those who have accepted. */
record Selected(List<Integer> people, double effect, double totalPrice) {

    private static Selected of(int[] followers, Effect effect, double totalPrice) {
        return new Selected(Arrays.stream(followers).boxed().toList(), Numbers.of(effect.value()), totalPrice);
    }

    static Selected of(Picks picks) {
        return of(picks.followers(), picks.effect(), picks.totalPrice());
    }

    /** Swap stands in for branch and bound, which would run to its time limit for every list. */
    static Selected best(Request request) {
        return of(request.as(request.selection() == Operation.OPTIMAL ? Operation.SWAP : request.selection())
                .select());
    }

    /** Empty where greedy refuses, as when nobody is left who changes anything, or a target is out of reach. */
    static Optional<Selected> greedy(Request request) {
        return unlessRefused(() -> of(request.as(Operation.GREEDY).select()));
    }

    /** A lack of memory says nothing about the question, and so still ends the run. */
    static <T> Optional<T> unlessRefused(Supplier<T> question) {
        try {
            return Optional.of(question.get());
        } catch (NotEnoughMemory lack) {
            throw lack;
        } catch (InfluenceException refusal) {
            return Optional.empty();
        }
    }

    /** A list for each heuristic, in their order. */
    static List<Selected> by(Request request, List<Heuristic> heuristics) {
        return request.without(Keys.FAIR_TO).as(Operation.GREEDY).listsBy(heuristics).stream()
                .map(list -> of(list.followers(), list.effect(), list.totalPrice()))
                .toList();
    }
}
