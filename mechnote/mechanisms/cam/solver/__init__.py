"""The cam in numbers. `motion` and `profile` share no formula with the steps."""
