/** The JSON API and the inspector page, built on the public API of the mock. */
@NullMarked
package io.mmskit.mock.internal.web;

import org.jspecify.annotations.NullMarked;
