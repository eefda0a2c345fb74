package io.mmskit.cli;

/**
 * Runs typical commands, so that the launcher can note which classes to archive for a quick start.
 * The one argument is a folder to write in.
 */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) {
    Shell shell = Shell.system();
    Main.run(shell, "--help");
    Main.run(shell, "list", "--json", "--store", args[0]);
    System.exit(Exit.DONE);
  }
}
