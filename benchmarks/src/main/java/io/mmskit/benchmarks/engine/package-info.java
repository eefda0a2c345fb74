/**
 * The engine against the mock MMSC in another process, beside the least that a safe client does.
 */
@NullMarked
package io.mmskit.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
