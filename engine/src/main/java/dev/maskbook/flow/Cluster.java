package dev.maskbook.flow;

import dev.maskbook.source.InputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a sweep runs on a Slurm cluster. The words go to Slurm as they are, and what is null is left
 * to the cluster.
 *
 * @param time the limit for each task, such as 30 or 2:00:00
 * @param memory for each task, such as 4G
 * @param batch the points in each task; 0 to choose that from the time that a few of them take
 * @param environment more variables for Slurm's commands and for the tasks, such as {@code
 *     SLURM_CONF}
 */
public record Cluster(
    @Nullable String partition,
    @Nullable String account,
    @Nullable String time,
    @Nullable String memory,
    int batch,
    Map<String, String> environment) {
  public static final Cluster DEFAULT = new Cluster(null, null, null, null, 0, Map.of());

  public Cluster {
    environment = Map.copyOf(environment);
    if (batch < 0) {
      throw new InputException("A task cannot have " + batch + " points.");
    }
  }

  public Cluster withPartition(String other) {
    return new Cluster(other, account, time, memory, batch, environment);
  }

  public Cluster withAccount(String other) {
    return new Cluster(partition, other, time, memory, batch, environment);
  }

  public Cluster withTime(String other) {
    return new Cluster(partition, account, other, memory, batch, environment);
  }

  public Cluster withMemory(String other) {
    return new Cluster(partition, account, time, other, batch, environment);
  }

  public Cluster withBatch(int other) {
    return new Cluster(partition, account, time, memory, other, environment);
  }

  public Cluster withEnvironment(Map<String, String> other) {
    return new Cluster(partition, account, time, memory, batch, other);
  }
}
