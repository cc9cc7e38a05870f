"""The processes that work in the background: Celery workers and the scheduler."""
