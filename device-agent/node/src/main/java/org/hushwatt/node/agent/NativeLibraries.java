package org.hushwatt.node.agent;

/**
 * Points jSerialComm, Pi4J and JNA at the libraries in the install folder. Each would otherwise
 * copy its own to the temporary folder, which may be mounted noexec.
 */
final class NativeLibraries {
  private NativeLibraries() {}

  /** Does nothing unless the package's launcher has named the folder. */
  static void useInstalled() {
    String folder = System.getProperty("hushwatt.native");
    if (folder == null) {
      return;
    }
    // The JVM's architecture, not the kernel's: a Pi often runs 32-bit programs on a 64-bit kernel.
    switch (System.getProperty("os.arch")) {
      case "aarch64" -> use(folder, "armv8_64", "aarch64", "aarch64");
      case "arm" -> use(folder, "armv6hf", "armhf", "arm");
      case "amd64" -> use(folder, "x86_64", "amd64", "x86-64");
      default -> {}
    }
  }

  /** The folder keeps the layouts of the three jars, each with its own names for the machine. */
  private static void use(String folder, String serial, String pi4j, String jna) {
    System.setProperty("jSerialComm.library.path", folder);
    System.setProperty("os.arch_full", serial);
    System.setProperty("pi4j.library.path", folder + "/lib/" + pi4j + "/pi4j-linuxfs");
    System.setProperty("jna.boot.library.path", folder + "/com/sun/jna/linux-" + jna);
  }
}
