"""The drawings and plots."""
