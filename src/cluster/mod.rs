//! From latent costs to clusters: Sinkhorn and the assignment decoders.
