/** The one place where bytes become text, where rows become CSV, and where a file's fault is put into words. */
@NullMarked
package io.muonflow.text;

import org.jspecify.annotations.NullMarked;
