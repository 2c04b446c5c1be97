package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.CommandOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command speaks of columns, people and options. */
class MessagesTest {
    @TempDir
    Path folder;

    private final CommandOutput output = new CommandOutput();

    private int run(String... options) throws IOException {
        Path ties = Files.writeString(folder.resolve("ties.csv"), "source,target\nAl,Bo\nBo,Cy\nCy,Al\nDi,Al\n");
        Path people = Files.writeString(
                folder.resolve("people.csv"), "id,team,fee,view\nAl,red,1,3\nBo,red,-2,4\nCy,blue,3,2\nDi,blue,1,5\n");
        return output.run(
                ArrayUtils.addAll(new String[] {ties.toString(), "--people", people.toString(), "-k", "1"}, options));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exclude=Asked | Asked",
                "exclude=[Zed] | Zed",
                "price=cost | cost",
                "price=fee | Bo",
                "price=team | team",
                "initialOpinion=view | leaderOpinion",
                "{group: 'unit', maxPerGroup: 1} | unit",
                "{group: 'team', maxPerGroup: {Red: 0}} | red",
                "fairTo=unit | unit",
                "candidates=[] | candidates",
                "exclude=[Al,Bo,Cy,Di] | exclude",
                "followers=team | team",
                "leaderShar=0.5 | leaderShare",
                "preference=fee | Bo",
                "graphName=club | graphName",
                "relationshipWeightProperty=hours | --weight-column"
            })
    void aRefusalHasNoWordOfTheDatabase(String config, String cause) throws IOException {
        assertThat(run("--config", config)).isOne();

        assertThat(output.text().lines().reduce((earlier, last) -> last).orElseThrow())
                .contains(cause)
                .doesNotContainPattern("(?i)\\b(label|element id|db\\.memory|nodes?|property|projection)\\b");
    }

    @ParameterizedTest
    @CsvSource({"natural, Al listens to Bo. If", "reverse, Bo listens to Al. If", "undirected, 'Al listens to Bo, and'"
    })
    void oneTieIsShownAsItIsRead(String orientation, String sentence) throws IOException {
        assertThat(run("--orientation", orientation)).isZero();

        assertThat(output.text()).contains("For example, " + sentence);
    }

    @Test
    void anArgumentThatStartsWithAnAtSignIsAFileOfTies() throws IOException {
        Path arguments = Files.writeString(folder.resolve("ties.csv"), "--version\n");

        assertThat(output.run("@" + arguments)).isOne();
        assertThat(output.text()).contains("@" + arguments, "is not a file that can be read");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLetterThatTheLocaleLacksIsBlamedOnTheLocale() throws Exception {
        String command = "exec \"$0\" influence.cli.Main \"$(printf 'sch\\303\\274ler.csv')\"";
        ProcessBuilder shell = new ProcessBuilder(
                "sh",
                "-c",
                command,
                Path.of(System.getProperty("java.home"), "bin", "java").toString());
        shell.environment().putAll(Map.of("LC_ALL", "C", "CLASSPATH", System.getProperty("java.class.path")));
        Process process = shell.redirectErrorStream(true).start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII))
                .contains("locale", "LC_ALL=C.UTF-8")
                .doesNotContain("Exception");
        assertThat(process.waitFor()).isOne();
    }
}
