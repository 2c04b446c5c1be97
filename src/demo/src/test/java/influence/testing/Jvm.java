package influence.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Starts a JVM of its own, with both output streams on the process's input stream. */
public final class Jvm {
    /** What Neo4j's own start script opens. */
    public static final List<String> NEO4J_OPTIONS = Stream.of("java.nio", "java.io", "sun.nio.ch", "java.lang")
            .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
            .toList();

    /** The options that the build gives the tests' own JVMs. */
    private static final String SHORT_LIVED =
            "@" + Path.of(".mvn", "test-jvm.options").toAbsolutePath();

    private Jvm() {}

    public static Process start(List<String> options, String classPath, String... mainAndArguments) throws IOException {
        return start(System.getProperty("java.home"), options, classPath, mainAndArguments);
    }

    public static Process start(String javaHome, List<String> options, String classPath, String... mainAndArguments)
            throws IOException {
        return command(javaHome, options, classPath, mainAndArguments).start();
    }

    /** A main class from the tests' class path. */
    public static ProcessBuilder running(Class<?> main, String jvmOption, String... arguments) {
        return command(
                System.getProperty("java.home"),
                Stream.concat(NEO4J_OPTIONS.stream(), Stream.of(jvmOption)).toList(),
                System.getProperty("java.class.path"),
                ArrayUtils.addFirst(arguments, main.getName()));
    }

    private static ProcessBuilder command(
            String javaHome, List<String> options, String classPath, String... mainAndArguments) {
        List<String> command =
                new ArrayList<>(List.of(Path.of(javaHome, "bin", "java").toString()));
        command.addAll(List.of(SHORT_LIVED, "-XX:TieredStopAtLevel=1"));
        command.addAll(options);
        command.addAll(List.of(mainAndArguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("CLASSPATH", classPath);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder;
    }
}
