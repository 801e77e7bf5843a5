package ncfrs;

/** The functions of src/ffi/java. Each takes a {@link WireWriter}'s bytes and gives a reply. */
final class Native {
  private Native() {}

  static native byte[] version();

  static native byte[] startRuntime();

  static native byte[] buildCity(byte[] request, double[][][] matrices);

  static native byte[] loadCity(byte[] request);

  static native byte[] readProblem(byte[] request);

  static native byte[] readDay(byte[] request);

  static native byte[] parseProblem(byte[] request);

  static native byte[] parseDay(byte[] request);

  static native byte[] findLocation(byte[] request);

  static native byte[] withLocations(byte[] request);

  static native byte[] withRule(byte[] request, RuleCall rule);

  static native byte[] withHabits(byte[] request);

  static native byte[] learn(byte[] request);

  static native byte[] learnFiles(byte[] request);

  static native byte[] loadHabits(byte[] request);

  static native byte[] parseHabits(byte[] request);

  static native byte[] saveHabits(byte[] request);

  static native byte[] removeStop(byte[] request);

  static native void freeCity(long city);

  static native byte[] solve(byte[] request, long nanosSpent, boolean wantsPlans, Run listener);

  static native byte[] solveBatch(byte[] request);

  static native long newToken();

  static native void cancel(long token);

  static native void freeToken(long token);

  static native byte[] check(byte[] request);

  static native byte[] evaluate(byte[] request);

  static native byte[] newQuoter(byte[] request);

  static native byte[] quote(byte[] request);

  static native byte[] quoteWindows(byte[] request);

  static native byte[] accept(byte[] request);

  static native byte[] snapshot(byte[] request);

  static native void freeQuoter(long quoter);

  static native byte[] readDraft(byte[] request);

  static native byte[] parseDraft(byte[] request);

  static native byte[] writePlan(byte[] request);

  static native byte[] planToText(byte[] request);

  static native byte[] toJson(byte[] request);

  static native byte[] toTree(byte[] request);

  static native byte[] fromJson(byte[] request);
}
