package org.daeti.scenario;

import java.io.Serializable;

/**
 * Something wrong or doubtful in a scenario.
 *
 * @param path the dotted path of the key within the scenario, such as {@code stimuli.s1.where}; the
 *     key itself may be absent
 * @param message what is wrong, and the mend
 */
public record Problem(String path, String message) implements Serializable {
  @Override
  public String toString() {
    return path + ": " + message;
  }
}
