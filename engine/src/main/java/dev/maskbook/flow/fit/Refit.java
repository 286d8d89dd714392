package dev.maskbook.flow.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.formats.technology.CornerReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.FitConditions;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a technology figures that hold for its models, supply and temperature. A fit depends on
 * nothing but the technology, so it is made once and kept in the user's cache.
 */
public final class Refit {
  /** Part of each fit's name. It must change whenever a fit would come out differently. */
  private static final int METHOD = 2;

  private static final int CIRCUITS = 120;

  /** Figures of unknown origin are kept if they are within this factor of ngspice on average. */
  private static final double AGREEMENT = 1.08;

  /** Figures that a fit leaves with a larger mean error are refused. */
  private static final double MOST_ERROR = 0.15;

  /** For a cache that cannot be written, and so that threads do not repeat each other's fit. */
  private static final Map<String, OperatingPoint> KNOWN = new ConcurrentHashMap<>();

  /** Settings are read in many places that have no monitor, and any of them may start a fit. */
  private static final ThreadLocal<Monitor> WATCHER =
      ThreadLocal.withInitial(Monitor::ofCurrentThread);

  private Refit() {}

  /** Does some work, and lets a monitor hear of and stop any fit that it starts on this thread. */
  public static <T> T watchedBy(Monitor monitor, Supplier<T> work) {
    WATCHER.set(monitor);
    try {
      return work.get();
    } finally {
      WATCHER.remove();
    }
  }

  /** The same as with a monitor, which is that of {@link #watchedBy}. */
  public static Technology of(Technology technology) {
    return of(technology, WATCHER.get());
  }

  /** A technology at another supply or temperature, whose figures know that they are stale. */
  public static Technology moved(
      Technology technology, @Nullable Double supplyV, @Nullable Double temperatureC) {
    OperatingPoint own = technology.requireElectrical().corner();
    OperatingPoint moved =
        own.movedTo(
            requireNonNullElse(supplyV, own.supplyV()),
            requireNonNullElse(temperatureC, own.temperatureC()));
    return moved.equals(own)
        ? technology
        : technology.at(
            moved.withFittedFor(requireNonNullElse(own.fittedFor(), FitConditions.of(technology))));
  }

  /** The technology itself if its figures hold, and else a copy with new ones. */
  public static Technology of(Technology technology, Monitor monitor) {
    Electrical electrical = technology.electrical();
    if (electrical == null) {
      return technology;
    }
    Optional<String> stale = technology.whyStale();
    boolean canCheck = electrical.corner().fittedFor() == null && DeckWriter.hasModels(electrical);
    if (stale.isEmpty() && !canCheck) {
      return technology;
    }
    String name = name(technology);
    synchronized (KNOWN) {
      OperatingPoint corner = KNOWN.containsKey(name) ? KNOWN.get(name) : stored(name, technology);
      if (corner == null) {
        if (stale.isEmpty() && !Ngspice.isInstalled()) {
          return technology;
        }
        corner = fitted(technology, stale, monitor);
        store(name, corner);
      }
      KNOWN.put(name, corner);
      return technology.at(corner);
    }
  }

  private static OperatingPoint fitted(
      Technology technology, Optional<String> stale, Monitor monitor) {
    try {
      DelayFit fit = new DelayFit(technology, CIRCUITS, 1, monitor);
      if (stale.isEmpty() && Math.max(fit.ratio(), 1 / fit.ratio()) <= AGREEMENT) {
        return fit.corrections().technology().requireElectrical().corner();
      }
      DelayFit.Result result = fit.all();
      if (result.errors().getAverage() > MOST_ERROR) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "The best figures are %.0f%% off ngspice on average, so the delay model does not"
                    + " hold there.",
                100 * result.errors().getAverage()));
      }
      OperatingPoint corner = result.technology().requireElectrical().corner();
      if (!corner.approximation().isEmpty() || !corner.leakage().isEmpty()) {
        corner = corner.withLeakage(OffCurrents.of(result.technology(), monitor));
      }
      return corner.approximation().isEmpty()
          ? corner
          : corner.withApproximation(
              ModelFit.of(result.technology(), monitor).approximation().strip());
    } catch (InputException failure) {
      throw new InputException(
          stale.orElse("The figures of " + technology + " do not say what they were fitted for.")
              + " A new fit failed. "
              + failure.diagnostic().message());
    }
  }

  /** A checksum of all that a fit reads. */
  private static String name(Technology technology) {
    Electrical electrical = technology.requireElectrical();
    List<Object> inputs =
        List.of(
            METHOD,
            FitConditions.of(technology).models(),
            CornerReader.write(electrical.corner()),
            electrical.pdkModels(),
            electrical.loadFf(),
            technology.lambdaNm(),
            technology.gridNm(),
            technology.minChannelWidthNm(),
            technology.diffusionPadNm(),
            technology.device(Polarity.N),
            technology.device(Polarity.P));
    return UUID.nameUUIDFromBytes(inputs.toString().getBytes(UTF_8)) + ".yaml";
  }

  /** Null if there is none, or a damaged one. */
  private static @Nullable OperatingPoint stored(String name, Technology technology) {
    try {
      OperatingPoint corner =
          CornerReader.read(
              technology.requireElectrical().corner().name(),
              UserFiles.text(UserFiles.cache("fits").resolve(name)));
      return FitConditions.of(technology).equals(corner.fittedFor()) ? corner : null;
    } catch (InputException unreadable) {
      return null;
    }
  }

  private static void store(String name, OperatingPoint corner) {
    try {
      UserFiles.write(UserFiles.cache("fits").resolve(name), CornerReader.write(corner));
    } catch (InputException readOnly) {
      // The next process fits again, with the same result.
    }
  }
}
