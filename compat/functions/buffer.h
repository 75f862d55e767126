// Buffers.
#pragma once
