"""The drawings and plots of a cam."""
