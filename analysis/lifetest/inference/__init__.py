"""Data in, estimates out. Every fit and posterior takes a batch of data sets at once."""
