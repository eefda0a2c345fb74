/** The mock MMSC as a JUnit 5 extension. */
@NullMarked
package io.mmskit.mock.junit;

import org.jspecify.annotations.NullMarked;
