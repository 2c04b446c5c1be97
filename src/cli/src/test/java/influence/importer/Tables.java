package influence.importer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.config.Choices;
import influence.importer.network.ReadOptions;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine;

/** Reads a generated table under the command's options. A tilde stands for a line's end, and in an option an underscore for a space. */
record Tables(Path folder) {
    /** The options of the command that reach a reader. */
    static final class Options {
        @CommandLine.Mixin
        ReadOptions reading = new ReadOptions();

        @CommandLine.Option(names = "--orientation")
        void orient(String way) {
            reading.orientation = Choices.Orientation.valueOf(way.toUpperCase(Locale.ROOT));
        }

        static ReadOptions parse(String... words) {
            return CommandLine.populateCommand(new Options(), words).reading;
        }
    }

    /** The word after --people is that table's text. */
    EdgeList read(String text, String arguments) throws IOException {
        String[] words = arguments == null ? new String[0] : arguments.split(" ");
        for (int i = 1; i < words.length; i++) {
            words[i] = words[i - 1].equals("--people")
                    ? file("people", words[i].replace('_', ' ')).toString()
                    : words[i].replace('_', ' ');
        }
        return EdgeListReader.read(file("ties", text), Options.parse(words), line -> {});
    }

    /** The number of people, and then the ties. */
    String shown(String text, String arguments) throws IOException {
        return SurveyFilesTest.shown(read(text, arguments));
    }

    void assertRefused(String text, String arguments, String words) {
        assertThatThrownBy(() -> read(text, arguments))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContainingAll(words.split("~"));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }
}
