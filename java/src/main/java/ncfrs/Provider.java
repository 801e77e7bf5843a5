package ncfrs;

/** Where ONNX Runtime runs the network. */
public enum Provider {
  /** The processor. */
  CPU,
  /** An NVIDIA GPU through CUDA. */
  CUDA,
  /** An NVIDIA GPU through TensorRT. */
  TENSORRT
}
