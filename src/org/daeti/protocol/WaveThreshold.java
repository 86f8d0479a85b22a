package org.daeti.protocol;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.daeti.cell.Potentials;
import org.daeti.cell.compile.Kernel;
import org.daeti.fem.Conductivity;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.Vec3;
import org.daeti.solver.CellKind;
import org.daeti.solver.DivergenceException;
import org.daeti.solver.Method;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Numerics;
import org.daeti.solver.Observer;
import org.daeti.solver.Solver;
import org.daeti.solver.Stepping;
import org.daeti.solver.Stimulus;
import org.daeti.tissue.Coverage;
import org.daeti.tissue.Neighbourhood;
import org.daeti.tissue.TissueLayout;
import org.jspecify.annotations.Nullable;

/**
 * The least stimulus that launches a propagating wave from an electrode. Current leaks into the
 * tissue around, so a thin electrode needs many times a lone cell's threshold. It is found on a
 * cut-out, in steps of its own, and so does not depend on the method of the run.
 *
 * @param cutOut the tissue round the electrode, without stimuli
 * @param electrode its nodes in the cut-out
 * @param coverage how it lies on them; null if each gets the whole current
 * @param targets the nodes, one of which a wave must reach
 */
public record WaveThreshold(
    Monodomain cutOut, int[] electrode, @Nullable Coverage coverage, int[] targets) {
  /** Distances are in lengths of sqrt(D * 1 ms). Passive spread dies out within 3. */
  private static final double REACH = 6;

  private static final int LEAST_HOPS = 4;

  /** Of a wider electrode, the part within this of its best site stands for the whole. */
  private static final double ELECTRODE_RADIUS = 7;

  private static final double TARGETS_FROM = 0.7;
  private static final int SITES_TRIED = 64;
  private static final double STEP = 0.02;

  /** How long after the pulse a wave may take to arrive, in ms. */
  private static final double PATIENCE = 80;

  /** A trial has failed once no node of the electrode is this many mV above its rest. */
  private static final double FADED = 8;

  /**
   * Cuts out the tissue round an electrode.
   *
   * @param excitable the nodes whose cells have action potentials
   */
  public static WaveThreshold around(
      Monodomain tissue, BitSet excitable, int[] electrode, @Nullable Coverage coverage) {
    Mesh mesh = tissue.mesh();
    double length = Neighbourhood.spreadLength(mesh, tissue.conductivity(), electrode);
    int[] kept = crop(tissue, excitable, electrode, length);
    Neighbourhood near =
        Neighbourhood.of(
            mesh, tissue.discretisation().stiffness(), kept, REACH * length, LEAST_HOPS);
    BitSet inside = Indices.bits(near.nodes());
    Submesh part = Submesh.of(mesh, element -> mesh.elements().allCorners(element, inside::get));
    int[] local = part.nodesFromSource(mesh.nodeCount());
    int[] kinds =
        Arrays.stream(part.sourceNodes()).map(node -> tissue.kindOfNode()[node]).toArray();
    IntPredicate canFire = node -> local[node] >= 0 && excitable.get(node);
    int[] targets =
        Arrays.stream(near.outer(TARGETS_FROM)).filter(canFire).map(n -> local[n]).toArray();
    if (targets.length == 0) {
      throw new ProtocolException("there is no excitable, conducting tissue round the electrode");
    }
    Conductivity conductivity = TissueLayout.select(tissue.conductivity(), part.sourceElements());
    return new WaveThreshold(
        Monodomain.of(part.mesh(), conductivity, tissue.kinds(), kinds, List.of()),
        Arrays.stream(kept).map(node -> local[node]).filter(node -> node >= 0).toArray(),
        coverage == null ? null : coverage.cutOut(Indices.bits(kept), local),
        targets);
  }

  /** The part of an electrode round the site where it most surrounds excitable cells. */
  private static int[] crop(Monodomain tissue, BitSet excitable, int[] electrode, double length) {
    Mesh mesh = tissue.mesh();
    int[] firing = Arrays.stream(electrode).filter(excitable::get).toArray();
    NodeIndex index = new NodeIndex(mesh.coordinates(), firing);
    Vec3 site = mesh.position(electrode[0]);
    int most = 0;
    for (int i = 0; i < firing.length; i += Math.max(1, firing.length / SITES_TRIED)) {
      Vec3 candidate = mesh.position(firing[i]);
      int count = index.within(candidate, REACH / 2 * length).length;
      if (count > most) {
        most = count;
        site = candidate;
      }
    }
    double radius =
        Math.max(ELECTRODE_RADIUS * length, LEAST_HOPS * edgeNear(tissue, electrode[0]));
    return new NodeIndex(mesh.coordinates(), electrode).within(site, radius);
  }

  private static double edgeNear(Monodomain tissue, int node) {
    SparseMatrix links = tissue.discretisation().stiffness();
    Vec3 here = tissue.mesh().position(node);
    return Arrays.stream(links.columns(), links.rowStart()[node], links.rowStart()[node + 1])
        .mapToDouble(other -> here.distance(tissue.mesh().position(other)))
        .max()
        .orElse(0);
  }

  /**
   * The threshold in pA/pF, to 1%, for a pulse of this many ms.
   *
   * @throws ProtocolException if no pulse launches a wave
   */
  public double find(double pulseDuration, int threads) {
    List<Kernel> kernels = cutOut.kinds().stream().map(CellKind::kernel).toList();
    double dt = kernels.stream().mapToDouble(Kernel::safeStep).reduce(STEP, Math::min);
    Numerics numerics =
        cutOut.kinds().stream().anyMatch(kind -> kind.wave() != null)
            ? Numerics.of(Method.MULTIRATE).withSubgrid()
            : new Numerics(Method.DAETI, dt, null, false);
    Stepping stepping = numerics.stepping(cutOut.discretisation().stableStep(), kernels);
    return Excitation.leastAmplitude(
            pulseDuration, amplitude -> launches(amplitude, pulseDuration, stepping, threads))
        .orElseThrow(
            () ->
                new ProtocolException(
                    "no amplitude launches a wave here; the mesh may be too coarse, or the electrode too small"));
  }

  private boolean launches(double amplitude, double duration, Stepping stepping, int threads) {
    Trial trial = new Trial(duration);
    Stimulus pulse = Stimulus.single(electrode, amplitude, 0, duration);
    Monodomain stimulated =
        cutOut.withStimuli(List.of(coverage == null ? pulse : pulse.through(coverage)));
    try {
      Solver.solve(stimulated, stepping, duration + PATIENCE, threads, List.of(trial));
    } catch (DivergenceException tooStrong) {
      return false;
    }
    return trial.arrived;
  }

  /** Ends a run as soon as its outcome is plain. */
  private final class Trial implements Observer {
    private final double pulseEnd;
    private final double[] faded = new double[electrode.length];
    private boolean arrived;
    private boolean failed;

    Trial(double pulseEnd) {
      this.pulseEnd = pulseEnd;
    }

    @Override
    public void start(double[] v) {
      Arrays.setAll(faded, i -> v[electrode[i]] + FADED);
    }

    @Override
    public void observeStep(double time, double[] v) {
      for (int node : targets) {
        arrived |= v[node] > Potentials.FIRED;
      }
      failed =
          time > pulseEnd
              && IntStream.range(0, faded.length).allMatch(i -> v[electrode[i]] < faded[i]);
    }

    @Override
    public boolean wantsToStop() {
      return arrived || failed;
    }
  }
}
