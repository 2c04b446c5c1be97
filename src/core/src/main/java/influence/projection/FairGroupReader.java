package influence.projection;

import influence.config.Grouping;
import influence.graph.Sets;
import influence.model.FairGroups;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the groups of fairTo: one for each value of each property, among the nodes that have a preference. */
final class FairGroupReader {
    private FairGroupReader() {}

    static FairGroups read(List<Grouping> groupings, double[] preference, NodeReader reader, Work work) {
        BitSet counting = Sets.of(IntStream.range(0, preference.length).filter(node -> preference[node] > 0));
        BitSet ungrouped = (BitSet) counting.clone();
        Map<FairGroups.Name, Integer> numbers = new LinkedHashMap<>();
        List<int[]> partitions = new ArrayList<>();
        List<String> properties = groupings.stream().map(Grouping::name).toList();
        for (Grouping grouping : groupings) {
            String property = grouping.name();
            int[] groupOf = work.memory("the groups of fairTo").ints(preference.length);
            Arrays.fill(groupOf, FairGroups.NONE);
            ungrouped.and(reader.readGroups(grouping, counting, (node, value) -> {
                groupOf[node] = numbers.computeIfAbsent(new FairGroups.Name(property, value), name -> numbers.size());
                if (numbers.size() > FairGroups.MAX_COUNT) {
                    throw work.terms()
                            .refusal(
                                    "fairTo: with the values of '%s' there are more than the limit of %,d groups. Use a coarser <property>.",
                                    property, FairGroups.MAX_COUNT);
                }
            }));
            partitions.add(groupOf);
        }
        if (numbers.isEmpty()) {
            throw work.terms()
                    .refusal(
                            "fairTo: '%s' is NaN or blank on every <node> that has it, so there is no group. Name another <property>.",
                            String.join("' and '", properties));
        }
        if (!ungrouped.isEmpty()) {
            reader.warn(Text.format(
                    "fairTo: the objective leaves out %s without '%s'. Give them a value to make them a group.",
                    work.terms().count(ungrouped.cardinality()), String.join("' or '", properties)));
        }
        return new FairGroups(partitions, List.copyOf(numbers.keySet()), preference);
    }
}
