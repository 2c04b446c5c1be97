package influence.config;

import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the user gave for a key, with the ways to read it. */
record Value(String key, Object raw) {
    private InfluenceException mustBe(String wording) {
        return new InfluenceException("%s must be %s, but is %s.", key, wording, Numbers.describe(raw));
    }

    double number(Range range) {
        double number = Numbers.of(raw);
        if (!range.contains(number)) {
            throw mustBe(range.wording());
        }
        return number;
    }

    int whole(int lowest, int highest) {
        double number = Numbers.of(raw);
        if (!(number >= lowest && number <= highest && number == Math.rint(number))) {
            throw mustBe(Text.format("a whole number from %,d to %,d", lowest, highest));
        }
        return (int) number;
    }

    long seed() {
        double number = Numbers.of(raw);
        if (!Double.isFinite(number) || number != Math.rint(number)) {
            throw mustBe("a whole number");
        }
        return raw instanceof Long exact ? exact : (long) number;
    }

    boolean flag() {
        String text = raw.toString().strip();
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw mustBe("true or false");
        }
        return text.equalsIgnoreCase("true");
    }

    String name() {
        if (raw instanceof String text && !text.isBlank() && text.indexOf(0) < 0) {
            return text;
        }
        throw mustBe("a name, as a string that is not empty");
    }

    WeightProperty weightProperty() {
        if (raw.toString().strip().equalsIgnoreCase("false")) {
            return WeightProperty.NONE;
        }
        if (!(raw instanceof String)) {
            throw mustBe("the name of a property, or false");
        }
        return new WeightProperty(name(), false);
    }

    <E extends Enum<E>> E choice(List<E> choices) {
        String text = raw.toString().strip().replaceAll("[-_ ]", "");
        List<String> names =
                choices.stream().map(choice -> Config.show(choice).toString()).toList();
        return choices.stream()
                .filter(choice -> choice.name().replace("_", "").equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InfluenceException(
                        "%s must be one of %s, but is %s.%s",
                        key,
                        String.join(", ", names),
                        Numbers.describe(raw),
                        Suggestions.nearest(raw.toString(), names)
                                .map(hint -> " " + hint)
                                .orElse("")));
    }

    /** One value, or a list of them without repeats. */
    <T> List<T> several(Function<Value, T> reader) {
        List<?> items = Lists.of(raw);
        if (items.isEmpty() || items.stream().anyMatch(Objects::isNull)) {
            throw new InfluenceException("%s must not be an empty list, or hold null.", key);
        }
        return items.stream()
                .map(item -> reader.apply(new Value(key, item)))
                .distinct()
                .toList();
    }

    Grouping grouping() {
        if (raw instanceof String) {
            return new Grouping(key, name(), List.of());
        }
        if (!Lists.isList(raw) || Lists.of(raw).isEmpty()) {
            throw mustBe("a name, or a list of [person, group] pairs that is not empty");
        }
        return new Grouping(key, key, Lists.of(raw));
    }

    /** One grouping, or a list of them. Those of pairs are told apart by their place. */
    List<Grouping> groupings() {
        if (Lists.of(raw).stream()
                .anyMatch(item -> Lists.isList(item)
                        && Lists.of(item).stream().anyMatch(part -> part != null && !Lists.isList(part)))) {
            return List.of(grouping());
        }
        List<Grouping> all = several(Value::grouping);
        return IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i).property() != null || all.size() == 1
                        ? all.get(i)
                        : new Grouping(key, key + "[" + i + "]", all.get(i).pairs()))
                .toList();
    }

    NodeValue nodeValue(Range range) {
        if (raw instanceof Map<?, ?> map) {
            Map<String, Object> fields = Fields.of(map, Gaps.FIELDS, key);
            Value property = propertyOf(fields);
            Gaps gaps = Gaps.of(key, range, fields, map);
            return Lists.isList(property.raw)
                    ? new NodeValue(key, range, 0, null, Lists.of(property.raw), gaps)
                    : new NodeValue(key, range, 0, property.name(), null, gaps);
        }
        boolean plain = raw instanceof Number || raw instanceof Boolean;
        if (raw instanceof String text ? NodeSet.isElementId(text) : !plain) {
            return new NodeValue(key, range, 0, null, Lists.of(raw), null);
        }
        if (raw instanceof String && Double.isNaN(Numbers.of(raw)) && !Numbers.ambiguous(raw)) {
            return new NodeValue(key, range, 0, name(), null, null);
        }
        if (!range.contains(Numbers.of(raw))) {
            throw mustBe(range.wording()
                    + ", or the name of a property or a column, or a list of people or of [person, number] pairs");
        }
        return NodeValue.constant(key, range, Numbers.of(raw));
    }

    private Value propertyOf(Map<String, Object> fields) {
        Object property = fields.get(Gaps.PROPERTY);
        if (property == null) {
            throw new InfluenceException("%s is a map without property. Name it, as in {property: 'name'}.", key);
        }
        return new Value("property of " + key, property);
    }

    /** One number for all groups is at least {@code lowest}. A pair or an entry with a null, or for no group, is left out. */
    Quotas quotas(int lowest) {
        Map<Object, Integer> listed = new LinkedHashMap<>();
        if (raw instanceof Map<?, ?> map) {
            new TreeMap<Object, Object>(map).forEach((name, quota) -> addQuota(name.toString(), quota, listed));
            return new Quotas(null, listed, true);
        }
        if (!Lists.isList(raw)) {
            return new Quotas(whole(lowest, Keys.MAX_K), listed, false);
        }
        for (Object item : Lists.of(raw)) {
            List<?> pair = Lists.of(item);
            if (pair.size() != 2) {
                throw new InfluenceException(
                        "%s: a list must hold [value, number] pairs, as in [['north', 2], ['south', 1]], but has %s.",
                        key, Numbers.describe(item));
            }
            if (pair.get(0) != null) {
                addQuota(Quotas.comparable(pair.get(0)), pair.get(1), listed);
            }
        }
        return new Quotas(null, listed, false);
    }

    private void addQuota(Object group, @Nullable Object given, Map<Object, Integer> listed) {
        if (given == null || Missing.group(group)) {
            return;
        }
        int quota = new Value(key + " of '" + group + "'", given).whole(0, Keys.MAX_K);
        Integer earlier = listed.put(group, quota);
        if (earlier != null && earlier != quota) {
            throw new InfluenceException("%s gives '%s' both %,d and %,d. Keep one.", key, group, earlier, quota);
        }
    }

    NodeSet nodeSet() {
        if (raw instanceof Map<?, ?> map) {
            return new NodeSet(
                    key,
                    null,
                    propertyOf(Fields.of(map, List.of(Gaps.PROPERTY), key)).name(),
                    List.of());
        }
        if (raw instanceof String text && !NodeSet.isElementId(text)) {
            return new NodeSet(key, name(), null, List.of());
        }
        return new NodeSet(key, null, null, Lists.of(raw));
    }
}
