// What build.ts bundles: the core of TensorFlow.js, its gradients and its CPU back end.
import '@tensorflow/tfjs-backend-cpu';
import '@tensorflow/tfjs-core/dist/register_all_gradients.js';

export * from '@tensorflow/tfjs-core';
