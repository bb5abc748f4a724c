package org.hushwatt.fleet;

import java.nio.file.Path;

/** The folders in which the XDG convention puts a user's files. */
public final class UserFolders {
  private UserFolders() {}

  /** The {@code hushwatt} folder under this variable's path, or else under one in the home. */
  public static Path of(String variable, String inHome) {
    String set = System.getenv().getOrDefault(variable, "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (set.isEmpty() ? Path.of(home, inHome) : Path.of(set)).resolve("hushwatt");
  }
}
