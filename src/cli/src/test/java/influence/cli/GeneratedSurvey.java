package influence.cli;

import influence.runtime.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Random;

/** Four teams of 14 and two of two. The last three people have no tie, and every ninth names nobody. */
final class GeneratedSurvey {
    static final int PEOPLE = 60;

    private GeneratedSurvey() {}

    private static double before(int person) {
        return person * 7 % 10 / 10.0;
    }

    /** Writes ties.csv and people.csv. The ties explain the opinions in the column heard, and not those in after. */
    static void write(Path folder) throws IOException {
        Random random = new Random(5);
        StringBuilder ties = new StringBuilder("source,target\n");
        StringBuilder people = new StringBuilder("id,team,boss,price,before,after,heard\n");
        for (int person = 1; person <= PEOPLE; person++) {
            DoubleSummaryStatistics heard = new DoubleSummaryStatistics();
            for (int tie = 0; tie < 3 && person <= PEOPLE - 3 && person % 9 > 0; tie++) {
                int contact =
                        1 + (person + random.nextInt(1 + random.nextInt(12)) / 3 * 3 + 3 - person % 3) % (PEOPLE - 3);
                ties.append(person).append(',').append(contact).append('\n');
                heard.accept(before(contact));
            }
            people.append(Text.format(
                    "%d,%c,%d,%d,%.2f,%.2f,%.2f%n",
                    person,
                    'a' + (person <= 56 ? (person - 1) / 14 : person / 59 + 4),
                    person % 7 == 3 ? 1 : 0,
                    1 + person % 4,
                    before(person),
                    person * 7 % 10 / 14.0 + random.nextDouble() / 3,
                    heard.getCount() == 0 ? before(person) : 0.65 * before(person) + 0.35 * heard.getAverage()));
        }
        Files.writeString(folder.resolve("ties.csv"), ties);
        Files.writeString(folder.resolve("people.csv"), people);
    }
}
