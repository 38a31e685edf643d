def total(cart):
    return round(sum(item.price * item.count for item in cart), 2)
