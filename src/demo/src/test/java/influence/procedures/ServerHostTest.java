package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.config.Operation;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.logging.NullLog;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

class ServerHostTest {
    private static ServerHost host() {
        ProcedureMemoryTracker unlimited = (ProcedureMemoryTracker) Proxy.newProxyInstance(
                ServerHostTest.class.getClassLoader(),
                new Class<?>[] {ProcedureMemoryTracker.class},
                (proxy, method, arguments) -> null);
        return new ServerHost(Operation.ESTIMATE, () -> {}, unlimited, NullLog.getInstance());
    }

    @Test
    void aFullHeapIsWorthARetryIfAnotherCallRanMeanwhile() {
        ServerHost ours = host();
        ours.allocate(100, 0, "ours");
        Status alone = ours.exhausted(100).status();
        ServerHost theirs = host();
        theirs.allocate(100, 0, "theirs");
        theirs.release(100);
        Status beside = ours.exhausted(100).status();
        ours.release(100);
        assertThat(alone).isEqualTo(Status.Procedure.ProcedureCallFailed);
        assertThat(beside.code().classification()).isEqualTo(Status.Classification.TransientError);
    }
}
