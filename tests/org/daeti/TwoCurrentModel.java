package org.daeti;

/**
 * The two-variable cell model of Mitchell and Schaeffer (2003), which costs next to nothing. Time
 * constants are in ms.
 *
 * @param heightMv of the action potential, from a rest of -80 mV
 * @param tauIn of the inward current: the upstroke
 * @param tauOut of the outward current: repolarisation
 * @param tauOpen of the gate's opening: recovery
 * @param tauClose of the gate's closing: the plateau
 */
public record TwoCurrentModel(
    double heightMv, double tauIn, double tauOut, double tauOpen, double tauClose) {

  /** The text of its .mmt file. */
  public String mmt() {
    return """
        [[model]]
        name: two_currents
        membrane.V = -80
        membrane.h = 1

        [engine]
        time = 0 [ms] in [ms] bind time
        pace = 0 bind pace

        [membrane]
        tau_in = %2$s
        tau_out = %3$s
        tau_open = %4$s
        tau_close = %5$s
        u = (V + 80) / %1$s
        i_stim = -30 * engine.pace
            in [A/F]
            label stimulus_current
        dot(V) = %1$s * (h * u^2 * (1 - u) / tau_in - u / tau_out) - i_stim
            in [mV]
            label membrane_potential
        dot(h) = if(u < 0.13, (1 - h) / tau_open, -h / tau_close)
        """
        .formatted(heightMv, tauIn, tauOut, tauOpen, tauClose);
  }
}
