package org.hushwatt.hardware;

import java.nio.file.Path;
import org.hushwatt.files.Section;
import org.hushwatt.files.Settings;

/** Configurations for tests. */
public final class Setups {
  /** 60 J between 2 V and 4 V. */
  public static final String SUPERCAPACITOR =
      "model = 'supercapacitor'\ncapacitance = '10 F'\nempty_voltage = '2 V'\nfull_voltage = '4 V'\n";

  private Setups() {}

  public static Section root(String gauge, String battery) {
    return Settings.parse("[gauge]\n" + gauge + "\n[battery]\n" + battery, Path.of("agent.toml"))
        .root();
  }

  static GaugeSetup setup(String gauge, String battery) {
    return GaugeSetup.read(root(gauge, battery));
  }
}
