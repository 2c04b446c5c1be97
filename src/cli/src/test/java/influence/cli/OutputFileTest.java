package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.testing.CommandOutput;
import influence.testing.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFileTest {
    private final CommandOutput output = new CommandOutput();

    @TempDir
    Path folder;

    private static OutputFile file(Path path) {
        return new OutputFile(path, "-o", text -> text.startsWith("ours"), false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--out", "report --output"})
    void onlyOurOwnFileIsReplacedUnlessTheUserSaysSo(String option) throws IOException {
        Path survey = Files.writeString(folder.resolve("survey.txt"), "person,follower\nAda,Bo\n");
        String call = option + " " + survey + " -k ";
        assertThat(output.run((call + 1).split(" "))).isEqualTo(1);
        assertThat(output.text()).contains("survey.txt exists", "--overwrite").doesNotContain("Starting");
        assertThat(survey).hasContent("person,follower\nAda,Bo\n");
        assertThat(output.run((call + "1 --overwrite").split(" "))).isZero();
        String first = Files.readString(survey);
        assertThat(output.run((call + 2).split(" "))).isZero();
        assertThat(Files.readString(survey)).isNotEqualTo(first).doesNotContain("Ada");
        assertThat(Scripts.list(folder, "")).containsExactly(survey);
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        String ties = Files.writeString(folder.resolve("ties.csv"), "source,target\na,b\n")
                .toString();
        assertThat(output.run(ties, "--out", ties, "--overwrite")).isEqualTo(1);
        assertThat(output.text()).contains("the network's own file");
    }

    @Test
    void aWriteThatFailsLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path page = Files.writeString(folder.resolve("page.html"), "ours, earlier");
        assertThatThrownBy(() -> file(page).write(writer -> {
                    writer.write("half".repeat(10_000));
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("page.html could not be written", "No space left");
        assertThat(page).hasContent("ours, earlier");
        assertThat(Scripts.list(folder, "")).containsExactly(page);
    }

    @Test
    void aFileThatIsSavedDuringTheRunIsKept() {
        Path page = folder.resolve("page.html");
        assertThatThrownBy(() -> file(page).write(writer -> Files.writeString(page, "theirs")))
                .hasMessageContaining("--overwrite");
        assertThat(page).hasContent("theirs");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkStaysALinkAndAPrivateFileStaysPrivate() throws IOException {
        Path page = Files.writeString(folder.resolve("page.html"), "ours, earlier");
        Files.setPosixFilePermissions(page, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.html"), page);
        file(link).write(writer -> writer.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(page).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(page)))
                .isEqualTo("rw-------");
    }
}
