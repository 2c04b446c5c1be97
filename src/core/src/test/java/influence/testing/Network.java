package influence.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import influence.config.Config;
import influence.config.Operation;
import influence.facade.Comparison;
import influence.facade.Evaluation;
import influence.facade.FittedShares;
import influence.facade.Influence;
import influence.facade.Picks;
import influence.projection.source.EdgeList;
import influence.projection.source.EdgeListSource;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.jgrapht.generate.NamedGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;

/**
 * A network in memory, asked through the facade. Keys are written as in Cypher, and '#7' is the person with the id 7.
 */
public final class Network {
    private static final JsonMapper KEYS = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(DeserializationFeature.USE_LONG_FOR_INTS)
            .build();

    private final List<Object> ids = new ArrayList<>();
    private final List<int[]> ties = new ArrayList<>();
    private final Map<String, Map<Integer, Object>> columns = new HashMap<>();

    /** Zachary's karate club, with the ids 1 to 34. */
    public static Network club() {
        Network network = new Network().add(LongStream.rangeClosed(1, 34).toArray());
        SimpleGraph<Integer, DefaultEdge> club =
                new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
        new NamedGraphGenerator<Integer, DefaultEdge>().generateZacharyKarateClubGraph(club);
        for (DefaultEdge edge : club.edgeSet()) {
            network.tie(club.getEdgeSource(edge) + 1, club.getEdgeTarget(edge) + 1);
            network.tie(club.getEdgeTarget(edge) + 1, club.getEdgeSource(edge) + 1);
        }
        return network;
    }

    public Network add(long... people) {
        Arrays.stream(people).forEach(ids::add);
        return this;
    }

    public Network tie(long listener, long speaker) {
        ties.add(new int[] {ids.indexOf(listener), ids.indexOf(speaker)});
        return this;
    }

    /** Gives everyone so far a value, by their id. */
    public Network set(String column, LongFunction<Object> values) {
        ids.forEach(id -> set(column, values.apply((long) id), (long) id));
        return this;
    }

    public Network set(String column, Object value, long... people) {
        Arrays.stream(people)
                .forEach(id ->
                        columns.computeIfAbsent(column, name -> new HashMap<>()).put(ids.indexOf(id), value));
        return this;
    }

    public Influence ask(Operation operation, String keys) {
        return ask(operation, keys, new Work(Host.NONE, 1));
    }

    public Influence ask(Operation operation, String keys, Work work) {
        EdgeList edges = new EdgeList(
                ids,
                ties.stream().mapToInt(tie -> tie[0]).toArray(),
                ties.stream().mapToInt(tie -> tie[1]).toArray(),
                null,
                false,
                List.of(),
                columns);
        return Influence.of(
                config -> new EdgeListSource(edges, config), new Config(parse(keys), operation, false), work);
    }

    public Picks select(Operation operation, String keys) {
        return ask(operation, keys).select();
    }

    public Picks greedy(String keys) {
        return select(Operation.GREEDY, keys);
    }

    public List<Comparison> compare(String keys) {
        return ask(Operation.COMPARE, keys).compare();
    }

    public Evaluation evaluate(String keys) {
        return ask(Operation.EVALUATE, keys).evaluate();
    }

    public FittedShares fit(String keys) {
        return ask(Operation.FIT, keys).fit();
    }

    /** Puts the operation's own question, and returns the warnings of its answer. */
    public List<String> warnings(Operation operation, String keys) {
        Influence influence = ask(operation, keys);
        return switch (operation) {
            case COMPARE -> influence.compare().get(0).warnings();
            case EVALUATE -> influence.evaluate().warnings();
            case GAINS -> influence.gains().warnings();
            case OPINIONS -> influence.opinions().warnings();
            case SIMULATE -> influence.simulate().warnings();
            case FIT -> influence.fit().warnings();
            default -> influence.select().summary().warnings();
        };
    }

    public void assertRefused(Operation operation, String keys, String... words) {
        assertThatThrownBy(() -> warnings(operation, keys))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContainingAll(words);
    }

    public List<Long> ids(int[] people) {
        return Arrays.stream(people).mapToObj(place -> (Long) ids.get(place)).toList();
    }

    /** The given people, as a key takes them. */
    public static String people(List<Long> ids) {
        return ids.stream().map(id -> "'#" + id + "'").toList().toString();
    }

    @SuppressWarnings("unchecked")
    private Map<String, Object> parse(String keys) {
        try {
            return (Map<String, Object>) withPeople(KEYS.readValue("{" + keys + "}", Map.class));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(keys, e);
        }
    }

    private Object withPeople(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>(map);
            copy.replaceAll((key, entry) -> withPeople(entry));
            return copy;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(this::withPeople).toList();
        }
        return value instanceof String text && text.startsWith("#")
                ? new EdgeListSource.Person(ids.indexOf(Long.valueOf(text.substring(1))))
                : value;
    }
}
