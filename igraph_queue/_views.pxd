# The array types of the kernels. A numpy array converts to one on assignment.
ctypedef int[::1] IntView
ctypedef int[:, ::1] TableView
ctypedef long long[::1] LongView
ctypedef unsigned char[::1] ByteView
ctypedef double[::1] FloatView
