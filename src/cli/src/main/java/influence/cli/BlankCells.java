package influence.cli;

import influence.config.Gaps;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Missing;
import influence.config.NodeValue;
import influence.projection.source.EdgeList;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** In a table a blank cell is unknown by its nature, so an unknown opinion or share takes the mean without being asked to. */
final class BlankCells {
    private static final List<Key<NodeValue>> TAKING_THE_MEAN =
            List.of(Keys.INITIAL_OPINION, Keys.LEADER_SHARE, Keys.STUBBORN_SHARE, Keys.COMPETITOR_SHARE);

    private final EdgeList edges;
    private final List<String> notes = new ArrayList<>();

    BlankCells(EdgeList edges) {
        this.edges = edges;
    }

    Map<String, Object> filled(Map<String, Object> config) {
        Map<String, Object> filled = new LinkedHashMap<>(config);
        TAKING_THE_MEAN.forEach(key -> filled.computeIfPresent(key.name(), (name, given) -> withMean(key, given)));
        return filled;
    }

    private Object withMean(Key<NodeValue> key, Object given) {
        NodeValue value = key.read(given);
        Gaps gaps = value.gaps();
        Map<Integer, Object> cells =
                value.property() == null ? null : edges.attributes().get(value.property());
        if (cells == null || (gaps != null && gaps.fills())) {
            return given;
        }
        long unknown = edges.ids().size()
                - cells.values().stream()
                        .filter(cell -> !Missing.observation(cell) && !value.unknown(cell))
                        .count();
        if (unknown == 0) {
            return given;
        }
        notes.add(Text.format(
                "'%s' is unknown for %,d of %,d people, who take its mean as their %s.",
                value.property(), unknown, edges.ids().size(), key.name()));
        Map<Object, Object> map = new LinkedHashMap<>(gaps == null ? Map.of(Gaps.PROPERTY, given) : gaps.given());
        map.put(Gaps.DEFAULT_VALUE, Gaps.MEAN);
        return map;
    }

    List<String> notes() {
        return notes;
    }
}
