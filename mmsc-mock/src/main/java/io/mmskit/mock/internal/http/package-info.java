/** HTTP and TLS for the mock, with no knowledge of MMS. */
@NullMarked
package io.mmskit.mock.internal.http;

import org.jspecify.annotations.NullMarked;
