package org.hushwatt.node.store;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;

/**
 * Makes a disk that hangs into one that fails. Otherwise a dying card would stop the telemetry, and
 * then the watchdog would end a node that was following a good table.
 */
public final class TimedDisk implements Disk {
  private interface Change {
    void make() throws IOException;
  }

  private final Disk disk;
  private final Duration timeout;

  /** Its one thread lives only while there is work. */
  private final ExecutorService worker =
      new ThreadPoolExecutor(0, 1, 1, SECONDS, new LinkedBlockingQueue<>(), TimedDisk::daemon);

  private Future<?> latest = CompletableFuture.completedFuture(null);

  public TimedDisk(Disk disk, Duration timeout) {
    this.disk = disk;
    this.timeout = timeout;
  }

  @Override
  public List<String> list() throws IOException {
    return await(disk::list);
  }

  @Override
  public byte[] read(String name, int maxBytes) throws IOException {
    return await(() -> disk.read(name, maxBytes));
  }

  @Override
  public void write(String name, byte[] bytes) throws IOException {
    change(() -> disk.write(name, bytes));
  }

  @Override
  public void sync(String name) throws IOException {
    change(() -> disk.sync(name));
  }

  @Override
  public void rename(String from, String to) throws IOException {
    change(() -> disk.rename(from, to));
  }

  @Override
  public void delete(String name) throws IOException {
    change(() -> disk.delete(name));
  }

  @Override
  public void syncFolder() throws IOException {
    change(disk::syncFolder);
  }

  private void change(Change change) throws IOException {
    await(
        () -> {
          change.make();
          return true;
        });
  }

  /** No step starts while one that was given up on is still running, so their order holds. */
  private <T> T await(Callable<T> step) throws IOException {
    if (!latest.isDone()) {
      throw hung();
    }
    Future<T> running = worker.submit(step);
    latest = running;
    try {
      return running.get(timeout.toNanos(), NANOSECONDS);
    } catch (TimeoutException e) {
      throw hung();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static IOException hung() {
    return new IOException("the disk does not answer");
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "disk");
    thread.setDaemon(true);
    return thread;
  }
}
