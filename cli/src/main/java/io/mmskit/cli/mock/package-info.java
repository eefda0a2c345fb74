/** The commands around the mock MMSC: {@code mock} and {@code conformance}. */
@NullMarked
package io.mmskit.cli.mock;

import org.jspecify.annotations.NullMarked;
