/** Tensor expressions, their gradients and their export as ONNX. Knows nothing of graphs. */
@NullMarked
package dev.roscut.gnn.autodiff;

import org.jspecify.annotations.NullMarked;
