package citystream.reports;

import citystream.errors.FailedException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;

/** Runs a report on this machine's cores, with no Spark. */
final class DirectDriver extends Driver {
  private static final long HEAP_PER_THREAD = 32L << 20;

  private final int threads;
  private final ExecutorService pool;
  private final RunStore store;

  DirectDriver(long memoryBytes) {
    Runtime machine = Runtime.getRuntime();
    long affordable = Math.max(1, machine.maxMemory() / HEAP_PER_THREAD);
    threads = (int) Math.min(machine.availableProcessors(), affordable);
    pool = Executors.newFixedThreadPool(threads);
    store = new RunStore(memoryBytes);
  }

  @Override
  <R> List<R> scan(List<Slice> slices, Scan<R> scan) throws IOException {
    return collect(slices.size(), slice -> scan.apply(slices.get(slice)));
  }

  @Override
  <R> Runs<R> scanIntoRuns(List<Slice> slices, RunScan<R> scan) throws IOException {
    List<R> results = collect(slices.size(), slice -> scan.apply(slices.get(slice), store::add));
    return new Runs<>() {
      @Override
      public List<R> results() {
        return results;
      }

      @Override
      public Stretches cutAt(List<TripRun.Place> borders) throws IOException {
        List<RunStore.Stored> runs = store.runs();
        return new StoredStretches(
            runs, collect(runs.size(), run -> store.read(runs.get(run)).cutAt(borders)));
      }
    };
  }

  @Override
  public void close() {
    pool.shutdownNow();
    store.close();
  }

  private final class StoredStretches implements Stretches {
    private final List<RunStore.Stored> runs;
    private final List<int[]> cuts;

    StoredStretches(List<RunStore.Stored> runs, List<int[]> cuts) {
      this.runs = runs;
      this.cuts = cuts;
    }

    @Override
    public <N, R> void sweep(List<N> notes, Sweep<N, R> sweep, Receiver<R> receiver)
        throws IOException {
      IntFunction<R> task = stretch -> sweep.apply(gather(stretch), notes.get(stretch));
      inOrder(notes.size(), threads + 2, task, receiver);
    }

    private Trips gather(int stretch) {
      List<Trips> pieces = new ArrayList<>();
      for (int run = 0; run < runs.size(); run++) {
        int[] cut = cuts.get(run);
        if (cut[stretch] < cut[stretch + 1]) {
          pieces.add(store.read(runs.get(run), cut[stretch], cut[stretch + 1]));
        }
      }
      return Trips.merge(pieces);
    }
  }

  private <R> List<R> collect(int count, IntFunction<R> task) throws IOException {
    List<R> results = new ArrayList<>();
    inOrder(count, count, task, results::add);
    return results;
  }

  /** No more than {@code ahead} results wait for the receiver at any time. */
  private <R> void inOrder(int count, int ahead, IntFunction<R> task, Receiver<R> receiver)
      throws IOException {
    Queue<Future<R>> pending = new ArrayDeque<>();
    for (int started = 0; started < count || !pending.isEmpty(); ) {
      if (started < count && pending.size() < ahead) {
        int number = started++;
        pending.add(pool.submit(() -> task.apply(number)));
      } else {
        receiver.accept(await(pending.remove()));
      }
    }
  }

  private static <R> R await(Future<R> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailedException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
