def signed_in(app, user):
    """A test client with this user's session, made without the cost of checking a password."""
    client = app.test_client()
    with client.session_transaction() as session:
        session["user"] = [user.id, user.stamp]
    return client
