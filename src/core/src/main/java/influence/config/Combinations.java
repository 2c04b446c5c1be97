package influence.config;

import influence.algebra.routing.EngineKind;
import influence.bounds.relaxation.Relaxation;
import influence.model.Objective;
import influence.runtime.InfluenceException;
import java.util.List;

/** Refuses keys that are valid one by one, but do not go together or do not suit the procedure. */
record Combinations(Config config, Operation operation) {
    static void check(Config config) {
        Combinations rules = new Combinations(config, config.operation());
        rules.checkCuts();
        rules.checkLimits();
        rules.checkFit();
        rules.checkFairness();
        rules.checkModel();
        rules.checkCompetitor();
        rules.checkVariance();
    }

    private static void require(boolean holds, String message, Object... arguments) {
        if (!holds) {
            throw new InfluenceException(message, arguments);
        }
    }

    private boolean has(Key<?> key) {
        return config.has(key);
    }

    private boolean variance() {
        return config.get(Keys.OBJECTIVE) == Objective.VARIANCE;
    }

    private List<Method> methods() {
        return has(Keys.METHODS) ? config.get(Keys.METHODS) : List.of();
    }

    private void eitherOr(Key<?> one, Key<?> other) {
        require(
                !has(one) || !has(other),
                "%s and %s are two ways to say the same thing. Keep one.",
                one.name(),
                other.name());
    }

    private void checkCuts() {
        if (operation == Operation.CUT) {
            require(has(Keys.K), "influence.cut needs k, the most ties to cut, as in {k: 20}.");
            require(
                    !variance(),
                    "influence.cut lowers the distance in the steady state. Remove objective: 'VARIANCE'.");
        }
    }

    private void checkLimits() {
        require(
                has(Keys.K)
                        || has(Keys.BUDGET)
                        || config.targeted()
                        || !(operation.selects() || operation == Operation.COMPARE),
                "%s needs k, the number of followers to choose, as in {k: 20}; or a budget, targetOpinion or targetObjective.",
                operation.procedureName());
        eitherOr(Keys.TARGET_OPINION, Keys.TARGET_OBJECTIVE);
        require(
                has(Keys.GROUP) == (has(Keys.MAX_PER_GROUP) || has(Keys.MIN_PER_GROUP)),
                "group goes together with maxPerGroup or minPerGroup, as in {group: 'region', maxPerGroup: 2}. Add %s.",
                has(Keys.GROUP) ? "maxPerGroup or minPerGroup" : "group");
        require(
                !config.get(Keys.COUNT_FOLLOWERS) || has(Keys.FOLLOWERS) || config.givenAsNull(Keys.FOLLOWERS),
                "countFollowers would be ignored without followers. Add those, or remove it.");
        require(
                operation != Operation.TRACE || has(Keys.PEOPLE),
                "influence.trace needs people: a label, a node or a list of nodes.");
    }

    private void checkFit() {
        if (operation == Operation.FIT) {
            require(
                    has(Keys.AFTER) && (has(Keys.BEFORE) || has(Keys.FOLLOWERS)),
                    "influence.fit needs after, the opinions that were observed, with the earlier ones as before or with the followers who were approached, as in {before: 'spring', after: 'autumn'}.");
            for (Key<?> key : List.of(Keys.LEADER_SHARE, Keys.LEADER_OPINION)) {
                require(
                        !has(key) || has(Keys.FOLLOWERS),
                        "%s would be ignored without followers. Add those, or remove it.",
                        key.name());
            }
        }
    }

    private void checkFairness() {
        if (has(Keys.FAIR_TO)) {
            require(!config.get(Keys.BATCHED), "fairTo cannot be combined with batched. Remove one of them.");
            require(!variance(), "fairTo cannot be combined with objective: 'VARIANCE'. Remove one of them.");
            methods()
                    .forEach(method -> require(
                            Method.fair().contains(method),
                            "fairTo cannot be combined with the method %s. Keep greedy, swap, degree, pagerank and random.",
                            method.label()));
        }
    }

    private void checkModel() {
        eitherOr(Keys.LEADER_SHARE, Keys.LEADER_TRUST);
        eitherOr(Keys.COMPETITOR_SHARE, Keys.COMPETITOR_TRUST);
        eitherOr(Keys.STUBBORN_SHARE, Keys.STUBBORNNESS);
        if (operation != Operation.COMPARE) {
            require(
                    !Lists.isList(config.raw(Keys.K)),
                    "k must be one whole number here, but is a list. influence.compare takes a list.");
            require(
                    !has(Keys.GAMMA) || config.get(Keys.RELAXATION) == Relaxation.L1,
                    "gamma would be ignored: it is for relaxation: 'L1'. Add that, or remove gamma.");
        }
    }

    private void checkCompetitor() {
        require(
                !config.givenAsNull(Keys.COMPETITOR_FOLLOWERS) || !config.givesCompetitorAVoice(),
                "competitorFollowers is null, so everyone would follow the competitor. For nobody, give an empty list, "
                        + "as collect() does; if you mean everyone, leave the key out.");
        require(
                config.get(Keys.COMPETITOR_OPINION) == 0
                        || has(Keys.COMPETITOR_FOLLOWERS)
                        || has(Voice.COMPETITOR.key(config)),
                "competitorOpinion would be ignored, since nobody follows the competitor. Add competitorFollowers, or remove it.");
    }

    private void checkVariance() {
        if (variance()) {
            require(
                    config.get(Keys.ENGINE) != EngineKind.SPARSE,
                    "objective: 'VARIANCE' needs the dense engine. Remove engine: 'SPARSE'.");
            require(
                    !config.get(Keys.BATCHED) && !methods().contains(Method.BATCHED),
                    "objective: 'VARIANCE' cannot be batched, since its gains need the whole inverse. Remove batched.");
            require(
                    operation != Operation.SIMULATE,
                    "objective: 'VARIANCE' would be ignored: influence.simulate adds no noise. Remove it.");
        }
    }
}
