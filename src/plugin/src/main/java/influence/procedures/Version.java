package influence.procedures;

import influence.runtime.Release;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** The plugin's version. */
public final class Version {
    /** For Neo4j, which makes an instance for each call. */
    public Version() {}

    @UserFunction(name = "influence.version")
    @Description("The version of the neo4j-influence plugin.")
    public String version() {
        return Release.version();
    }
}
