package org.daeti.cell.library;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The user's choice of variables, for a file that leaves them in doubt. Null lets the file decide.
 *
 * @param stimulus the current that stimuli replace
 */
public record ModelHints(@Nullable String potential, @Nullable String stimulus)
    implements Serializable {
  public static final ModelHints NONE = new ModelHints(null, null);

  /** How messages name the two choices. */
  static final String POTENTIAL_SETTING = "membrane_potential (daeti cell: --membrane-potential)";

  static final String STIMULUS_SETTING = "stimulus_current (daeti cell: --stimulus-current)";
}
