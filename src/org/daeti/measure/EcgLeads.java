package org.daeti.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The leads of the standard ECG, from electrodes named RA, LA, LL and V1 to V6 in any case. */
public final class EcgLeads {
  /** The leads that the three limb electrodes make; no electrode may take these names. */
  public static final List<String> LIMB_LEADS = List.of("I", "II", "III", "aVR", "aVL", "aVF");

  private static final List<String> CHEST = List.of("V1", "V2", "V3", "V4", "V5", "V6");

  /** The share of RA, LA and LL in each limb lead. */
  private static final double[][] SHARES = {
    {-1, 1, 0}, {-1, 0, 1}, {0, -1, 1}, {1, -0.5, -0.5}, {-0.5, 1, -0.5}, {-0.5, -0.5, 1}
  };

  private EcgLeads() {}

  /**
   * The standard leads that these electrodes allow, then the other electrodes as they are. A chest
   * lead, taken against Wilson's central terminal, stands in for the electrode of its name.
   */
  public static Map<String, double[]> of(Map<String, double[]> potentials) {
    Map<String, double[]> rest = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    rest.putAll(potentials);
    double[] ra = rest.get("RA");
    double[] la = rest.get("LA");
    double[] ll = rest.get("LL");
    Map<String, double[]> leads = new LinkedHashMap<>();
    if (ra != null && la != null && ll != null) {
      for (int lead = 0; lead < SHARES.length; lead++) {
        double[] share = SHARES[lead];
        double[] values = new double[ra.length];
        Arrays.setAll(values, t -> share[0] * ra[t] + share[1] * la[t] + share[2] * ll[t]);
        leads.put(LIMB_LEADS.get(lead), values);
      }
      for (String name : CHEST) {
        double[] chest = rest.remove(name);
        if (chest != null) {
          double[] values = new double[ra.length];
          Arrays.setAll(values, t -> chest[t] - (ra[t] + la[t] + ll[t]) / 3);
          leads.put(name, values);
        }
      }
    }
    leads.putAll(rest);
    return leads;
  }
}
