/** What a solve or an evaluation gives, and its JSON. */
@NullMarked
package dev.roscut.engine.result;

import org.jspecify.annotations.NullMarked;
