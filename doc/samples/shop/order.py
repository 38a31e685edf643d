from cart import total


def place(order):
    subtotal = round(sum(item.price * item.count for item in order), 2)
    return subtotal + order.postage
