package io.mmskit.cli.mock;

import io.mmskit.mock.Rule;
import io.mmskit.mock.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How a client did in one scenario.
 *
 * @param skipped why the scenario could not be played to its end, if the client lacks a feature
 * @param output what the client printed
 */
record Verdict(
    Scenario scenario,
    List<Finding> findings,
    Optional<String> skipped,
    Duration time,
    String output) {
  /** A broken rule, seen by the mock or by a look into the client. */
  record Finding(Rule rule, String detail) {
    @Override
    public String toString() {
      return rule.id() + ": " + detail;
    }
  }

  static long count(List<Verdict> verdicts, String result) {
    return verdicts.stream().filter(verdict -> verdict.result().equals(result)).count();
  }

  boolean failed() {
    return !findings.isEmpty();
  }

  String result() {
    return failed() ? "fail" : skipped.isPresent() ? "skip" : "pass";
  }

  /** The rule that was broken first, or else the one that the scenario tests. */
  Rule rule() {
    return failed() ? findings.get(0).rule() : scenario.rule();
  }
}
