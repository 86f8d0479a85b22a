package org.daeti.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.daeti.api.FrozenPipeline.Place;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The pipelines of the first release keep their run ids and, at a small size, every bit of their
 * results. Columns and tables that were added since are ignored.
 *
 * <p>That release wrote the fixtures, and they are never regenerated. If a result differs because
 * the release's was wrong, list it in {@link #CORRECTIONS} and test the right value elsewhere.
 */
class Version1PipelinesTest {
  private static final Path FROZEN = Path.of("tests/version-1/pipelines");

  /** For example {@code new Correction("spiral", ".*", "runs.reentry.*", "why it was wrong")}. */
  private static final List<Correction> CORRECTIONS =
      Stream.of("niederer", "ventricles")
          .map(
              name ->
                  new Correction(
                      name,
                      ".*",
                      "runs\\.warnings",
                      "the warning of a coarse mesh now advises solver.subgrid"))
          .toList();

  /**
   * Results that are meant to differ from the release's. At least one of them must.
   *
   * @param runs a regular expression for run ids
   * @param columns a regular expression for {@code TABLE.COLUMN}
   */
  private record Correction(String pipeline, String runs, String columns, String reason) {
    boolean covers(Place place) {
      return place.runId().matches(runs) && (place.table() + "." + place.column()).matches(columns);
    }
  }

  static Stream<FrozenPipeline> pipelines() {
    return Stream.of(
            "drug-block",
            "fibrosis",
            "monte-carlo",
            "niederer",
            "quickstart",
            "restitution",
            "sheet",
            "spiral",
            "ventricles",
            "vulnerable-window")
        .map(name -> new FrozenPipeline(FROZEN, name));
  }

  @ParameterizedTest
  @MethodSource("pipelines")
  void keepsItsRunIdsAtFullSize(FrozenPipeline pipeline) throws IOException {
    assertThat(pipeline.ids()).isEqualTo(pipeline.frozenIds());
  }

  @ParameterizedTest
  @MethodSource("pipelines")
  void keepsEveryBitAtASmallSize(FrozenPipeline pipeline) throws IOException {
    Map<Place, String> then = pipeline.frozenResults();
    Map<Place, String> now = pipeline.results();
    Set<String> oldColumns =
        then.keySet().stream().map(Version1PipelinesTest::column).collect(Collectors.toSet());
    List<Place> changed =
        Stream.concat(then.keySet().stream(), now.keySet().stream())
            .distinct()
            .filter(place -> oldColumns.contains(column(place)))
            .filter(place -> !Objects.equals(then.get(place), now.get(place)))
            .toList();

    List<Place> unexplained = new ArrayList<>(changed);
    for (Correction correction : CORRECTIONS) {
      if (correction.pipeline().equals(pipeline.name())) {
        assertThat(changed).as("corrected: %s", correction.reason()).anyMatch(correction::covers);
        unexplained.removeIf(correction::covers);
      }
    }
    assertThat(then).isNotEmpty();
    assertThat(
            unexplained.stream()
                .limit(20)
                .map(
                    place ->
                        "%n%s (%s) was %s, is %s"
                            .formatted(
                                place,
                                then.get(new Place(place.runId(), "runs", "method")),
                                then.get(place),
                                now.get(place))))
        .as("%d of %d results differ from the release's", unexplained.size(), then.size())
        .isEmpty();
  }

  private static String column(Place place) {
    return place.table() + "." + place.column();
  }
}
