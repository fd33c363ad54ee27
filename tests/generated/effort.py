from hypothesis import HealthCheck, settings


def examples(percent):
    """A share of the profile's examples, which are 100 unless it is `long`."""
    count = settings().max_examples * percent // 100
    return settings(max_examples=count, suppress_health_check=list(HealthCheck))
