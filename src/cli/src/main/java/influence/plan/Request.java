package influence.plan;

import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Operation;
import influence.facade.Effect;
import influence.facade.Influence;
import influence.projection.source.EdgeList;
import influence.projection.source.EdgeListSource;
import influence.runtime.Terms;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A projected network with the keys of a selection or a fit. Each question is given those of the keys that it takes. People are the
 * indices of the projection.
 */
public record Request(Influence influence, EdgeList edges, Map<String, Object> config) {

    public static Request of(EdgeList edges, Map<String, Object> config, Work work) {
        Config network = checked(config, config.containsKey(Keys.AFTER.name()) ? Operation.FIT : Operation.EVALUATE);
        return new Request(Influence.of(keys -> new EdgeListSource(edges, keys), network, work), edges, config);
    }

    private static Config checked(Map<String, Object> config, Operation operation) {
        Map<String, Object> keys = NamedPeople.asLists(config, EdgeListSource.Person::new);
        Keys.all().stream().filter(key -> !operation.takes(key, false)).forEach(key -> keys.remove(key.name()));
        return new Config(keys, operation, false, Terms.TABLE);
    }

    /** The keys as the selection reads them. */
    public Config checked() {
        return checked(config, selection());
    }

    public Operation selection() {
        return Plan.procedureFor(config.keySet());
    }

    /** The facade under the keys that this operation takes. */
    public Influence as(Operation operation) {
        return influence.with(checked(config, operation));
    }

    /** This request on a network that has only the edges that are kept. Its people may have other indices. */
    public Request keeping(IntPredicate kept) {
        return new Request(influence.on(keys -> new EdgeListSource(edges, keys, kept), checked()), edges, config);
    }

    /** Whether any of the keys is given. */
    public boolean has(Key<?>... keys) {
        return Arrays.stream(keys).anyMatch(key -> config.containsKey(key.name()));
    }

    public @Nullable Object get(Key<?> key) {
        return config.get(key.name());
    }

    public Request under(Map<String, Object> other) {
        return new Request(influence, edges, other);
    }

    public Request with(Key<?> key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(config);
        changed.put(key.name(), value);
        return under(changed);
    }

    public Request without(Key<?>... keys) {
        Map<String, Object> changed = new LinkedHashMap<>(config);
        Arrays.stream(keys).forEach(key -> changed.remove(key.name()));
        return under(changed);
    }

    /** A person's place in the edge list. */
    public int placeOf(int person) {
        return (int) influence.projection().nodes().id(person);
    }

    /** The people at these places, without those whom {@code component} leaves out. */
    public List<Integer> peopleAt(IntStream places) {
        return places.map(influence.projection().nodes()::indexOf)
                .filter(person -> person >= 0)
                .boxed()
                .toList();
    }

    /** The id in the user's file. */
    public Object idOf(int person) {
        return edges.ids().get(placeOf(person));
    }

    /** The people in a node set; nobody if the key is not given. */
    public List<Integer> named(Key<?> key) {
        return peopleAt(places(key).distinct());
    }

    private IntStream places(Key<?> key) {
        Object set = get(key);
        if (set instanceof NamedPeople named) {
            return Arrays.stream(named.people());
        }
        if (EdgeListSource.EVERYONE.equals(set)) {
            return IntStream.range(0, edges.ids().size());
        }
        return set == null
                ? IntStream.empty()
                : Lists.of(set).stream().mapToInt(member -> ((EdgeListSource.Person) member).place());
    }

    /** With these people added to a node set. */
    public Request plus(Key<?> key, Collection<Integer> more) {
        return with(
                key,
                IntStream.concat(places(key), more.stream().mapToInt(this::placeOf))
                        .distinct()
                        .mapToObj(EdgeListSource.Person::new)
                        .toList());
    }

    /** Whether those who follow already count against the limits, as in a second round. */
    public boolean countsFollowers() {
        return checked().get(Keys.COUNT_FOLLOWERS);
    }

    public boolean targeted() {
        return checked().targeted();
    }

    public boolean batched() {
        return checked().get(Keys.BATCHED);
    }

    /** What the followers do for everyone, and not for the worst-off group. */
    public Effect effect() {
        return as(Operation.EXPLAIN).evaluate().effect();
    }
}
