package influence.importer.network;

import java.util.Set;

/**
 * What only a first reading of the ties and the table of people can tell.
 *
 * @param literal ids that name one person each, although they look like a missing value or like a list
 * @param apart names, as {@link Spelling#ofPerson} gives them, whose spellings are different people
 */
public record KnownIds(Set<String> literal, Set<String> apart) {
    public static final KnownIds NONE = new KnownIds(Set.of(), Set.of());
}
