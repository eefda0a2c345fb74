/** The commands that fetch, receive, send and read messages. */
@NullMarked
package io.mmskit.cli.messages;

import org.jspecify.annotations.NullMarked;
