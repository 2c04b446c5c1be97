package influence.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One call's helper threads. All calls together never have more helpers than the machine has processors. */
final class Workers {
    private static final Semaphore PERMITS = new Semaphore(Runtime.getRuntime().availableProcessors());
    private static final Runnable STOP = () -> {};
    /** How late a waiting caller may notice a cancellation. */
    private static final long POLL_MILLIS = 20;
    /** Processor time that is spent on waiting, to start the next task sooner. */
    private static final long SPIN_NANOS = 1_000_000;

    private final int wanted;
    private final List<Thread> threads = new ArrayList<>();
    private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private boolean running;

    Workers(int wanted) {
        this.wanted = wanted;
    }

    boolean idle() {
        return !running;
    }

    /** Stops a task whose sibling has failed. */
    void checkAborted() {
        if (failure.get() != null) {
            throw new CancellationException();
        }
    }

    /** The caller works too, so a call that gets no helper still finishes. */
    void run(int count, IntConsumer task, Runnable checkpoint) {
        hire(Math.min(wanted, count - 1));
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> guarded(() -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                checkpoint.run();
                task.accept(i);
            }
        });
        int helpers = Math.min(threads.size(), count - 1);
        CountDownLatch finished = new CountDownLatch(helpers);
        Runnable job = () -> {
            drain.run();
            finished.countDown();
        };
        running = true;
        for (int i = 0; i < helpers; i++) {
            queue.add(job);
        }
        drain.run();
        while (queue.remove(job)) {
            finished.countDown();
        }
        spinUntil(() -> finished.getCount() == 0);
        while (finished.getCount() > 0) {
            guarded(() -> await(finished, checkpoint));
        }
        running = false;
        rethrow(failure.getAndSet(null));
    }

    private static void await(CountDownLatch finished, Runnable checkpoint) {
        try {
            if (!finished.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                checkpoint.run();
            }
        } catch (InterruptedException e) {
            throw new InfluenceException("The call was interrupted. Run it again.");
        }
    }

    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    private static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }

    private void hire(int count) {
        while (threads.size() < count && PERMITS.tryAcquire()) {
            Thread thread = new Thread(this::serve, "influence-worker");
            thread.setDaemon(true);
            threads.add(thread);
            thread.start();
        }
    }

    private void serve() {
        try {
            for (Runnable job = nextJob(); job != STOP; job = nextJob()) {
                job.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Runnable nextJob() throws InterruptedException {
        spinUntil(() -> !queue.isEmpty());
        return queue.take();
    }

    /** Waking a parked thread takes longer than most tasks on a small graph do. */
    private static void spinUntil(BooleanSupplier done) {
        long start = System.nanoTime();
        while (!done.getAsBoolean() && System.nanoTime() - start < SPIN_NANOS) {
            Thread.yield(); // On a busy machine, the thread that is waited for may need this processor.
        }
    }

    void close() {
        threads.forEach(thread -> queue.add(STOP));
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            PERMITS.release(threads.size());
            threads.clear();
        }
    }
}
